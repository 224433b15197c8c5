{
  "target_defaults": {
    "include_dirs": ["<!(node -p \"require('node-addon-api').include_dir\")"],
    "defines": ["NAPI_VERSION=8", "NAPI_CPP_EXCEPTIONS"],
    "cflags!": ["-fno-exceptions"],
    "cflags_cc!": ["-fno-exceptions"],
    "xcode_settings": {"GCC_ENABLE_CPP_EXCEPTIONS": "YES"}
  },
  "targets": [
    {"target_name": "baseline", "sources": ["baseline.cc"]},
    {"target_name": "gmp", "sources": ["gmp.cc"], "libraries": ["-lgmp"]}
  ]
}
