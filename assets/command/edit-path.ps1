# Adds the folder of upio.cmd to the PATH, or removes it. Every other entry stays as it is written.
# The installer does not do this itself, because its strings have a fixed length and would lose a long PATH.
param(
  [Parameter(Mandatory)] [ValidateSet('add', 'remove')] [string] $Action,
  [Parameter(Mandatory)] [ValidateSet('CurrentUser', 'all')] [string] $InstallMode
)
$ErrorActionPreference = 'Stop'

# This script is installed in "resources", which lies beside "bin".
$folder = Join-Path (Split-Path -Parent $PSScriptRoot) 'bin'
if ($Action -eq 'add' -and $folder.Contains(';')) { throw "A PATH cannot hold a folder with a semicolon: $folder" }

if ($InstallMode -eq 'all') {
  $key = [Microsoft.Win32.Registry]::LocalMachine.CreateSubKey('SYSTEM\CurrentControlSet\Control\Session Manager\Environment')
} else {
  $key = [Microsoft.Win32.Registry]::CurrentUser.CreateSubKey('Environment')
}

# [Environment]::GetEnvironmentVariable would replace entries such as %USERPROFILE% with their values.
$path = [string] $key.GetValue('Path', '', [Microsoft.Win32.RegistryValueOptions]::DoNotExpandEnvironmentNames)
$entries = @()
$kind = [Microsoft.Win32.RegistryValueKind]::ExpandString
if ($path -ne '') {
  $entries = @($path.Split(';'))
  $kind = $key.GetValueKind('Path')
}
$others = @($entries | Where-Object { $_.TrimEnd('\') -ne $folder })
$isListed = $others.Count -lt $entries.Count

if ($Action -eq 'add' -and -not $isListed) { $key.SetValue('Path', [string] (($entries + $folder) -join ';'), $kind) }
if ($Action -eq 'remove' -and $isListed) { $key.SetValue('Path', [string] ($others -join ';'), $kind) }
$key.Close()
