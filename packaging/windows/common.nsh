; What the installer and uninstall.exe share. make_setup.py passes VERSION, ICON and OUTPUT.

; Wine without its 32-bit half needs a 64-bit installer, and NSIS for Windows comes with the 32-bit kind only.
!if /FileExists "${NSISDIR}/Stubs/lzma_solid-amd64-unicode"
  Target amd64-unicode
!else
  Target x86-unicode
!endif
SetCompressor /SOLID lzma
RequestExecutionLevel user
ManifestDPIAware true
Name "Seamargin"
OutFile "${OUTPUT}"

!include LogicLib.nsh

!define REMOVER "_internal\remove.exe"
!define EXIT_RUNNING 3
!define EXIT_FOLDER 4
!define EXIT_SYSTEM 5

!macro VersionResource description
  VIProductVersion "${VERSION}.0"
  VIAddVersionKey ProductName "Seamargin"
  VIAddVersionKey ProductVersion "${VERSION}"
  VIAddVersionKey FileVersion "${VERSION}"
  VIAddVersionKey FileDescription "${description}"
  VIAddVersionKey CompanyName "The Seamargin project"
  VIAddVersionKey LegalCopyright "The Seamargin project"
!macroend

!macro Refuse code message
  MessageBox MB_OK|MB_ICONSTOP "${message}" /SD IDOK
  SetErrorLevel ${code}
  Quit
!macroend

; Windows lets nobody write to a program that runs, and answers with a sharing violation (32). Sets $2 to 1 if so.
!macro NoteIfRunning program
  System::Call 'kernel32::CreateFileW(w "${program}", i 0x40000000, i 7, p 0, i 3, i 0, p 0) p .r0 ?e'
  Pop $1
  ${If} $0 P<> -1
    System::Call 'kernel32::CloseHandle(p r0)'
  ${ElseIf} $1 = 32
    StrCpy $2 1
  ${EndIf}
!macroend

!macro RefuseWhileRunning folder
  ${Do}
    StrCpy $2 0
    !insertmacro NoteIfRunning "${folder}\seamargin-gui.exe"
    !insertmacro NoteIfRunning "${folder}\seamargin.exe"
    ${If} $2 = 0
      ${Break}
    ${EndIf}
    ${If} ${Cmd} `MessageBox MB_RETRYCANCEL|MB_ICONEXCLAMATION \
        "Seamargin is running. Save your work and close its windows, then press Retry.$\n$\nNothing has been changed." \
        /SD IDCANCEL IDCANCEL`
      SetErrorLevel ${EXIT_RUNNING}
      Quit
    ${EndIf}
  ${Loop}
!macroend
