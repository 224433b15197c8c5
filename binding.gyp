{
  "targets": [
    {
      "target_name": "openssl_bignumber",
      "sources": [
        "native/addon.cc",
        "native/bigint.cc",
        "native/bignum.cc",
        "native/call.cc",
        "native/fixed_base_table.cc",
        "native/magnitude.cc",
        "native/mod_exp.cc",
        "native/mod_exp_async.cc",
        "native/montgomery_cache.cc",
        "native/paired_path.cc",
        "native/raw_functions.cc"
      ],
      "include_dirs": ["<!(node -p \"require('node-addon-api').include_dir\")"],
      "defines": [
        "NAPI_VERSION=8",
        "NAPI_CPP_EXCEPTIONS",
        "NODE_ADDON_API_DISABLE_DEPRECATED",
        "NODE_API_SWALLOW_UNTHROWABLE_EXCEPTIONS"
      ],
      "cflags!": ["-fno-exceptions"],
      "cflags_cc!": ["-fno-exceptions"],
      "cflags_cc": ["-fvisibility=hidden", "-fvisibility-inlines-hidden"],
      # Bind at load: a host that lacks OpenSSL then fails in require(), where that can be caught.
      "ldflags": ["-Wl,-z,now"],
      "xcode_settings": {
        "GCC_ENABLE_CPP_EXCEPTIONS": "YES",
        "GCC_SYMBOLS_PRIVATE_EXTERN": "YES",
        "OTHER_LDFLAGS": ["-Wl,-bind_at_load"]
      },
      "conditions": [
        ["OS=='win'", {
          "defines!": ["_HAS_EXCEPTIONS=0"],
          "msvs_settings": {"VCCLCompilerTool": {"ExceptionHandling": 1}}
        }]
      ]
    }
  ]
}
