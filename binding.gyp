{
  "targets": [
    {
      "target_name": "openssl_bignumber",
      "sources": ["native/all_sources.cc"],
      "include_dirs": ["native", "<!(node -p \"require('node-addon-api').include_dir\")"],
      "defines": [
        "NAPI_VERSION=8",
        "NAPI_CPP_EXCEPTIONS",
        "NODE_ADDON_API_DISABLE_DEPRECATED",
        "NODE_API_SWALLOW_UNTHROWABLE_EXCEPTIONS"
      ],
      "cflags!": ["-fno-exceptions"],
      "cflags_cc!": ["-fno-exceptions"],
      # Newer versions of Node would choose C++20, which older compilers lack.
      "cflags_cc/": [["exclude", "^-std=(?!c[+][+]17)"]],
      "cflags_cc": ["-std=c++17", "-fvisibility=hidden", "-fvisibility-inlines-hidden"],
      # Resolve all symbols at load. A runtime without OpenSSL then fails in require(), where the
      # error can be caught, and does not crash at the first call.
      "ldflags": ["-Wl,-z,now"],
      "xcode_settings": {
        "CLANG_CXX_LANGUAGE_STANDARD": "c++17",
        "GCC_ENABLE_CPP_EXCEPTIONS": "YES",
        "GCC_SYMBOLS_PRIVATE_EXTERN": "YES",
        "OTHER_LDFLAGS": ["-Wl,-bind_at_load"]
      },
      "conditions": [
        ["OS=='win'", {
          "defines!": ["_HAS_EXCEPTIONS=0"],
          "msvs_settings": {
            "VCCLCompilerTool": {
              "ExceptionHandling": 1,
              "LanguageStandard": "stdcpp17",
              "AdditionalOptions/": [["exclude", "^-std:(?!c[+][+]17)"]]
            }
          }
        }],
        # node-gyp does not quote include folders for make. Node's is made a system folder, which
        # also keeps it out of the dependency files, where a space would break the next build.
        ["OS!='win' and ' ' in node_root_dir", {
          "include_dirs/": [["exclude", " "]],
          "cflags_cc": ["-isystem'<(node_root_dir)/include/node'"],
          "xcode_settings": {
            "OTHER_CPLUSPLUSFLAGS": ["$(inherited)", "-isystem'<(node_root_dir)/include/node'"]
          }
        }]
      ]
    }
  ]
}
