name: Packages

on:
  push:
    branches: [main]
    tags: ['v*']
  pull_request:
  workflow_dispatch:

permissions:
  contents: read

jobs:
  build:
    strategy:
      fail-fast: false
      matrix:
        os: [ubuntu-22.04, windows-latest]
    runs-on: ${{ matrix.os }}
    timeout-minutes: 40
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with:
          node-version: 24
          cache: npm
      - run: npm run dist

      - name: Install the deb, test a simulated panel, remove it
        if: runner.os == 'Linux'
        run: |
          sudo apt-get update
          sudo apt-get install -y ./release/*.deb
          ELECTRON_RUN_AS_NODE=1 panel-station-desktop -e 'require("/opt/panel-station/resources/app.asar/node_modules/i2c-bus")'
          panel-station run --sim --fast --model V420DK1-PS1 --serial AB12C345BJ10042
          sudo apt-get remove -y panel-station
          test -f ~/.local/share/panel-station/simulated/station.db

      - name: Install silently, test a simulated panel, uninstall
        if: runner.os == 'Windows'
        run: |
          $folder = "$env:ProgramFiles\Panel Station"
          $status = (Start-Process (Get-Item release\*.exe).FullName '/S' -Wait -PassThru).ExitCode
          if ($status) { exit $status }
          & "$folder\bin\panel-station.cmd" run --sim --fast --model V420DK1-PS1 --serial AB12C345BJ10042
          if ($LASTEXITCODE) { exit $LASTEXITCODE }
          # Only with _?= is the status the removal's own, and only a copy can delete the original.
          Copy-Item "$folder\Uninstall Panel Station.exe" "$env:TEMP\uninstall.exe"
          $status = (Start-Process "$env:TEMP\uninstall.exe" "/S _?=$folder" -Wait -PassThru).ExitCode
          if ($status) { exit $status }
          if (Test-Path "$folder\Panel Station.exe") { exit 1 }
          if (-not (Test-Path "$env:ProgramData\PanelStation\simulated\station.db")) { exit 1 }

      - uses: actions/upload-artifact@v4
        with:
          name: panel-station-${{ runner.os }}
          if-no-files-found: error
          path: |
            release/*.exe
            release/*.deb
            release/*.AppImage
