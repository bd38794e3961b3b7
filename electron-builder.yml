appId: studio.upio.app
# On Linux, scripts/dist.mjs replaces it, because it becomes a path there.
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
  - '!node_modules/{electron,@electron,@electron-internal,@types}/**'
  - '!node_modules/@photostructure/sqlite/{src,doc}/**'
# Neither native code nor a worker thread can be loaded from inside the archive.
asarUnpack:
  - out/main/recording-worker.cjs
  - node_modules/**
extraResources:
  - examples
  - schemas
electronFuses:
  # The upio command runs the app's runtime as Node.
  runAsNode: true
win:
  extraFiles:
    # It gets a folder of its own, so that the app's DLLs stay off the PATH.
    - { from: assets/command/upio.cmd, to: bin/upio.cmd }
    - { from: assets/command/edit-path.ps1, to: resources/edit-path.ps1 }
  target:
    - target: nsis
      arch: [x64, arm64]
    - target: portable
      arch: [x64]
nsis:
  oneClick: false
  allowToChangeInstallationDirectory: true
  include: assets/command/installer.nsh
portable:
  artifactName: upio-studio-${version}-portable.${ext}
mac:
  target:
    - target: dmg
      arch: [arm64, x64]
  category: public.app-category.utilities
  minimumSystemVersion: '13.0'
  # Ad hoc: Apple Silicon calls an app without any signature damaged, and notifications need one.
  identity: '-'
  # Only notarizing needs it, and its library validation refuses frameworks that are signed ad hoc.
  hardenedRuntime: false
linux:
  target:
    - target: AppImage
      arch: [x64, arm64]
    - target: deb
      arch: [x64, arm64]
  icon: assets/icons
  synopsis: Set up, watch and record USB-µPIO boards
  desktop:
    entry:
      Name: µPIO Studio
  category: Development;Electronics
  maintainer: The µPIO Studio contributors
  syncDesktopName: true
deb:
  packageCategory: electronics
  # The t64 names come first: where they exist, the old name may be provided by a mere imitation.
  depends:
    - libasound2t64 | libasound2
    - libatspi2.0-0t64 | libatspi2.0-0
    - libgtk-3-0t64 | libgtk-3-0
    - libgbm1
    - libnotify4
    - libnss3
    - libsecret-1-0
    - libuuid1
    - libxss1
    - libxtst6
    - xdg-utils
  fpm:
    - assets/99-upio.rules=/usr/lib/udev/rules.d/99-upio.rules
    - assets/command/upio=/usr/bin/upio
toolsets:
  # The static runtime. The default one needs FUSE 2, which current distributions leave out.
  appimage: 1.0.3
