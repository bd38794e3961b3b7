# electron-builder inserts customInstall after it has copied the files, and customUnInstall before it deletes them.

!include LogicLib.nsh
!include WinMessages.nsh

!define UPIO_GERMAN 1031

# ACTION is "add" or "remove". If PowerShell may not run, the PATH stays as it is and the user is told.
!macro editPath ACTION ENGLISH_ADVICE GERMAN_ADVICE
  Push $0
  nsExec::Exec `"$SYSDIR\WindowsPowerShell\v1.0\powershell.exe" -NoProfile -NonInteractive -ExecutionPolicy Bypass -File "$INSTDIR\resources\edit-path.ps1" ${ACTION} $installMode`
  Pop $0
  ${If} $0 == "0"
    # Explorer hands the new PATH to the terminals that it opens from now on.
    SendMessage ${HWND_BROADCAST} ${WM_SETTINGCHANGE} 0 "STR:Environment" /TIMEOUT=2000
  ${ElseIf} $LANGUAGE == ${UPIO_GERMAN}
    MessageBox MB_OK|MB_ICONEXCLAMATION "PowerShell konnte den PATH nicht anpassen. ${GERMAN_ADVICE}$\n$INSTDIR\bin" /SD IDOK
  ${Else}
    MessageBox MB_OK|MB_ICONEXCLAMATION "PowerShell could not change the PATH. ${ENGLISH_ADVICE}$\n$INSTDIR\bin" /SD IDOK
  ${EndIf}
  Pop $0
!macroend

!macro customInstall
  !insertmacro editPath add "To use the upio command, add this folder to it:" "Tragen Sie dort diesen Ordner ein, um den Befehl upio zu nutzen:"
!macroend

!macro customUnInstall
  !insertmacro editPath remove "If it lists this folder, remove the entry:" "Falls dieser Ordner dort steht, entfernen Sie den Eintrag:"
!macroend
