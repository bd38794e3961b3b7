appId: studio.upio.app
productName: µPIO Studio
# Paths and package names stay ASCII.
executableName: upio-studio
artifactName: upio-studio-${version}-${os}-${arch}.${ext}
directories:
  output: release
  buildResources: assets
icon: assets/icon.png
# The native modules ship N-API binaries for every platform.
npmRebuild: false
electronLanguages: [en-US, en, de]
files:
  - out/**
  - assets/icon.png
  - '!out/main/cli.cjs'
  - '!node_modules/{electron,@electron,@electron-internal,@types}/**'
  - '!node_modules/@photostructure/sqlite/{src,doc}/**'
# Neither native code nor a worker thread can be loaded from inside the archive.
asarUnpack:
  - out/main/recording-worker.cjs
  - node_modules/**
extraResources:
  - examples
  - schemas
win:
  target: [nsis, portable]
nsis:
  oneClick: false
  allowToChangeInstallationDirectory: true
portable:
  artifactName: upio-studio-${version}-portable.${ext}
mac:
  target:
    - target: dmg
      arch: [arm64, x64]
  category: public.app-category.utilities
linux:
  target: [AppImage, deb]
  category: Development;Electronics
  maintainer: The µPIO Studio contributors
  syncDesktopName: true
