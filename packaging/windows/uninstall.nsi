; uninstall.exe. NSIS's own uninstaller hands over to a copy of itself and exits with 0 at once, so a script would
; never learn of a refusal. This refuses first, and then starts it.

!include common.nsh
!insertmacro VersionResource "Uninstall Seamargin"
Icon "${ICON}"

Function .onInit
  !insertmacro RefuseWhileRunning "$EXEDIR"
  StrCpy $0 ""
  ${If} ${Silent}
    StrCpy $0 "/S"
  ${EndIf}
  SetOutPath "$TEMP" ; a current folder cannot be removed
  ClearErrors
  Exec '"$EXEDIR\${REMOVER}" $0'
  ${If} ${Errors}
    !insertmacro Refuse ${EXIT_FOLDER} "$EXEDIR\${REMOVER} is missing. Install Seamargin again, and then uninstall it."
  ${EndIf}
  SetErrorLevel 0
  Quit
FunctionEnd

Section
SectionEnd
