name: Build

on:
  push:
    branches: [main]
    tags: ["v*"]
  pull_request:
  workflow_dispatch:

permissions:
  contents: read

jobs:
  bundle:
    strategy:
      fail-fast: false
      matrix:
        os: [ubuntu-24.04, windows-latest, macos-latest]
        include:
          # A Linux bundle runs on systems no older than the one that built it.
          - os: ubuntu-24.04
            container: ubuntu:22.04
    runs-on: ${{ matrix.os }}
    container: ${{ matrix.container }}
    timeout-minutes: 60
    steps:
      - name: Prepare the container
        if: matrix.container
        run: |
          apt-get update
          DEBIAN_FRONTEND=noninteractive apt-get install -y --no-install-recommends \
            binutils ca-certificates fonts-dejavu-core git lsb-release python3
          # The runner's own Pythons are built for its newer system, so fetch one for this.
          echo "AGENT_TOOLSDIRECTORY=/opt/tools" >> "$GITHUB_ENV"

      - uses: actions/checkout@v4
      - uses: actions/setup-python@v5
        with:
          python-version: "3.11"
          cache: pip
          cache-dependency-path: installer/constraints.txt

      - name: Install NSIS
        if: runner.os == 'Windows'
        run: choco install nsis --yes --no-progress

      - name: Build the bundle
        run: python installer/run.py bundle

      - name: Use the bundle
        run: python installer/smoke.py dist/joe-desktop

      - name: Install, use and uninstall
        if: runner.os == 'Windows'
        shell: pwsh
        run: |
          $folder = "$env:LOCALAPPDATA\Programs\Joe Desktop"
          Start-Process -Wait -FilePath (Get-Item dist\*-setup.exe).FullName -ArgumentList /S
          if (-not (Test-Path HKCU:\Software\Classes\.joe)) { throw ".joe is not registered" }
          python installer/smoke.py $folder
          if ($LASTEXITCODE) { throw "the installed programs do not work" }
          Start-Process -Wait -FilePath "$folder\uninstall.exe" -ArgumentList /S
          if (Test-Path "$folder\_internal") { throw "uninstalling left the program behind" }

      - uses: actions/upload-artifact@v4
        with:
          name: joe-desktop-${{ runner.os }}
          if-no-files-found: error
          path: |
            dist/*.tar.gz
            dist/*-setup.exe

      - name: Test
        run: python installer/run.py test
