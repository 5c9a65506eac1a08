# Builds the application on Windows and macOS, and runs the main jobs in it. This file has not yet been run.
name: Build

on:
  workflow_dispatch:
  push:
    tags: ["v*"]

permissions:
  contents: read

jobs:
  build:
    strategy:
      fail-fast: false
      matrix:
        os: [windows-latest, macos-latest]
    runs-on: ${{ matrix.os }}
    timeout-minutes: 40
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-python@v5
        with:
          python-version: "3.11"
      - name: Install NSIS
        if: runner.os == 'Windows'
        run: choco upgrade nsis --yes --no-progress
      - run: python packaging/build.py
      - run: python packaging/check_frozen.py dist/seamargin
      - name: Install, check and uninstall
        if: runner.os == 'Windows'
        shell: pwsh
        run: |
          $folder = "$env:LOCALAPPDATA\Programs\Seamargin"
          $fileType = "HKCU:\Software\Classes\Seamargin.Study"
          $setup = Start-Process (Get-Item dist\*-setup.exe).FullName -ArgumentList "/S" -Wait -PassThru
          if ($setup.ExitCode) { throw "The installer exited $($setup.ExitCode)" }
          if (-not (Test-Path $fileType)) { throw "The file type is not registered" }
          python packaging/check_frozen.py $folder
          if ($LASTEXITCODE) { throw "The installed application failed a check" }
          # -Wait also waits for the processes that it starts.
          Start-Process "$folder\uninstall.exe" -ArgumentList "/S" -Wait
          if ((Test-Path $fileType) -or (Test-Path $folder)) { throw "It was not removed" }
      - uses: actions/upload-artifact@v4
        with:
          name: seamargin-${{ runner.os }}
          path: dist/seamargin-*
          if-no-files-found: error
