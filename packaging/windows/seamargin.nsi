; The Windows installer, for one user and without an administrator. make_setup.py passes PANEL, FILES, LISTING and
; UNINSTALLER. Only what the installed list names is ever removed, so a user's files are safe in any folder.

!include common.nsh
!include FileFunc.nsh
!include MUI2.nsh
!include TextFunc.nsh
!include WinVer.nsh
!include x64.nsh

!define LIST "installed-files.txt"
!define WINDOW "$INSTDIR\seamargin-gui.exe"
!define ENTRY "Software\Microsoft\Windows\CurrentVersion\Uninstall\Seamargin"
!define EXTENSION "Software\Classes\.seamargin"
!define FILE_TYPE "Seamargin.Study"
!define OLDEST_BUILD 17763 ; Windows 10 of October 2018, which Qt 6 needs

!insertmacro VersionResource "Seamargin Setup"
BrandingText "Seamargin ${VERSION}"
InstallDir "$LOCALAPPDATA\Programs\Seamargin"
InstallDirRegKey HKCU "${ENTRY}" InstallLocation
AllowSkipFiles off

Var Earlier ; the folder of the version that is installed already

!define MUI_ICON "${ICON}"
!define MUI_UNICON "${ICON}"
!define MUI_WELCOMEFINISHPAGE_BITMAP "${PANEL}"
!define MUI_PAGE_HEADER_TEXT "Install Seamargin ${VERSION}"
!define MUI_PAGE_HEADER_SUBTEXT "Power, speed, cost, emissions and EEDI of ships"
!define MUI_DIRECTORYPAGE_TEXT_TOP "Seamargin is installed for you alone, and needs no administrator. It gets an entry \
    in the Start menu, and opens .seamargin files.$\n$\nAny earlier version is replaced. Your studies and settings stay."
!define MUI_PAGE_CUSTOMFUNCTION_LEAVE StayIfFolderUnfit
!insertmacro MUI_PAGE_DIRECTORY
!insertmacro MUI_PAGE_INSTFILES
!define MUI_FINISHPAGE_TITLE "Seamargin is installed"
!define MUI_FINISHPAGE_TEXT "It is in the Start menu. It opens on an example, and F1 shows the manual."
!define MUI_FINISHPAGE_RUN
!define MUI_FINISHPAGE_RUN_TEXT "&Start Seamargin"
!define MUI_FINISHPAGE_RUN_FUNCTION StartWindow
!define MUI_FINISHPAGE_SHOWREADME
!define MUI_FINISHPAGE_SHOWREADME_TEXT "Put a shortcut on the &desktop"
!define MUI_FINISHPAGE_SHOWREADME_NOTCHECKED
!define MUI_FINISHPAGE_SHOWREADME_FUNCTION AddToDesktop
!insertmacro MUI_PAGE_FINISH
!define MUI_UNCONFIRMPAGE_TEXT_TOP "Seamargin will be removed. Your studies, your settings and any files that you put in \
    its folder stay."
!insertmacro MUI_UNPAGE_CONFIRM
!insertmacro MUI_UNPAGE_INSTFILES
!insertmacro MUI_LANGUAGE English

; Runs what stands between the two with each line of a list in $1. A missing list has no lines.
!macro ForEachListed list
  FileOpen $0 "${list}" r
  ${Do}
    ClearErrors
    FileReadUTF16LE $0 $1
    ${If} ${Errors}
      ${Break}
    ${EndIf}
    ${TrimNewLines} $1 $1
    StrCpy $2 $1 1 -1
!macroend
!macro NextListed
  ${Loop}
  FileClose $0
!macroend

; If a file is held, the list and the uninstaller stay for another try.
!macro RemoveInstalled folder
  ${If} ${FileExists} "${folder}\${LIST}"
    StrCpy $3 ""
    !insertmacro ForEachListed "${folder}\${LIST}"
      ${If} $2 == "\"
        RMDir "${folder}\$1"
      ${ElseIf} $1 != ""
        Delete "${folder}\$1"
        ${If} ${FileExists} "${folder}\$1"
          StrCpy $3 "${folder}\$1"
        ${EndIf}
      ${EndIf}
    !insertmacro NextListed
    ${If} $3 != ""
      !insertmacro Refuse ${EXIT_FOLDER} "$3 cannot be removed. Close the program that has it open, and try again."
    ${EndIf}
    ${For} $3 1 50 ; uninstall.exe may not have ended yet
      Delete "${folder}\uninstall.exe"
      Delete "${folder}\${REMOVER}"
      ${IfNot} ${FileExists} "${folder}\uninstall.exe"
      ${AndIfNot} ${FileExists} "${folder}\${REMOVER}"
        ${Break}
      ${EndIf}
      Sleep 100
    ${Next}
    Delete "${folder}\${LIST}"
    RMDir "${folder}\_internal"
    RMDir "${folder}"
  ${EndIf}
!macroend

!macro TellExplorer
  System::Call 'shell32::SHChangeNotify(i 0x08000000, i 0, p 0, p 0)'
!macroend

Function .onInit
  ${IfNot} ${RunningX64}
  ${OrIfNot} ${AtLeastBuild} ${OLDEST_BUILD}
    !insertmacro Refuse ${EXIT_SYSTEM} "Seamargin needs 64-bit Windows 10 (version 1809) or later."
  ${EndIf}
  InitPluginsDir
  File "/oname=$PLUGINSDIR\${LIST}" "${LISTING}"
  ReadRegStr $Earlier HKCU "${ENTRY}" InstallLocation
  ${If} $Earlier != ""
    !insertmacro RefuseWhileRunning "$Earlier"
  ${EndIf}
FunctionEnd

; Leaves in $3 why the chosen folder will not do, or nothing.
Function FindFolderFault
  StrCpy $3 ""
  ${IfNot} ${FileExists} "$INSTDIR\${LIST}"
    ${If} ${FileExists} "$INSTDIR\uninstall.exe"
      StrCpy $3 "uninstall.exe"
    ${EndIf}
    !insertmacro ForEachListed "$PLUGINSDIR\${LIST}"
      ${If} $2 != "\"
      ${AndIf} ${FileExists} "$INSTDIR\$1"
        StrCpy $3 $1
      ${EndIf}
    !insertmacro NextListed
  ${EndIf}
  ${If} $3 != ""
    StrCpy $3 "$INSTDIR\$3 is there already, and would be overwritten. Choose another folder."
    Return
  ${EndIf}
  ClearErrors
  CreateDirectory "$INSTDIR"
  GetTempFileName $0 "$INSTDIR"
  ${If} ${Errors}
    StrCpy $3 "You may not write in $INSTDIR. Choose a folder of your own, such as $LOCALAPPDATA\Programs\Seamargin."
  ${Else}
    Delete $0
  ${EndIf}
FunctionEnd

Function StayIfFolderUnfit
  Call FindFolderFault
  ${If} $3 != ""
    MessageBox MB_OK|MB_ICONEXCLAMATION $3
    Abort
  ${EndIf}
FunctionEnd

Function StartWindow
  SetOutPath "$DOCUMENTS"
  Exec '"${WINDOW}"'
FunctionEnd

Function AddToDesktop
  SetOutPath "$DOCUMENTS" ; where a shortcut starts
  CreateShortcut "$DESKTOP\Seamargin.lnk" "${WINDOW}"
FunctionEnd

Section
  !insertmacro RefuseWhileRunning "$INSTDIR"
  Call FindFolderFault
  ${If} $3 != ""
    !insertmacro Refuse ${EXIT_FOLDER} $3
  ${EndIf}
  ${If} $Earlier != ""
    !insertmacro RefuseWhileRunning "$Earlier"
    !insertmacro RemoveInstalled "$Earlier"
  ${EndIf}
  !insertmacro RemoveInstalled "$INSTDIR"

  ; The list comes first, so that the next try can clear an installation that was cut short.
  SetOutPath "$INSTDIR"
  CopyFiles /SILENT "$PLUGINSDIR\${LIST}" "$INSTDIR"
  File "${UNINSTALLER}"
  File /r "${FILES}"
  WriteUninstaller "$INSTDIR\${REMOVER}"

  SetOutPath "$DOCUMENTS"
  CreateShortcut "$SMPROGRAMS\Seamargin.lnk" "${WINDOW}"
  ${If} ${FileExists} "$DESKTOP\Seamargin.lnk"
    Call AddToDesktop
  ${EndIf}

  WriteRegStr HKCU "${EXTENSION}" "" "${FILE_TYPE}"
  WriteRegStr HKCU "Software\Classes\${FILE_TYPE}" "" "Seamargin study"
  WriteRegStr HKCU "Software\Classes\${FILE_TYPE}\DefaultIcon" "" "${WINDOW},0"
  WriteRegStr HKCU "Software\Classes\${FILE_TYPE}\shell\open\command" "" '"${WINDOW}" "%1"'
  !insertmacro TellExplorer

  WriteRegStr HKCU "${ENTRY}" DisplayName "Seamargin"
  WriteRegStr HKCU "${ENTRY}" DisplayVersion "${VERSION}"
  WriteRegStr HKCU "${ENTRY}" DisplayIcon "${WINDOW},0"
  WriteRegStr HKCU "${ENTRY}" Publisher "The Seamargin project"
  WriteRegStr HKCU "${ENTRY}" InstallLocation "$INSTDIR"
  WriteRegStr HKCU "${ENTRY}" UninstallString '"$INSTDIR\uninstall.exe"'
  WriteRegStr HKCU "${ENTRY}" QuietUninstallString '"$INSTDIR\uninstall.exe" /S'
  WriteRegDWORD HKCU "${ENTRY}" NoModify 1
  WriteRegDWORD HKCU "${ENTRY}" NoRepair 1
  SectionGetSize 0 $0
  WriteRegDWORD HKCU "${ENTRY}" EstimatedSize $0
SectionEnd

Function un.onInit
  ${GetParent} "$INSTDIR" $INSTDIR ; it lies in _internal
FunctionEnd

Section Uninstall
  !insertmacro RefuseWhileRunning "$INSTDIR"
  !insertmacro RemoveInstalled "$INSTDIR"
  ReadRegStr $0 HKCU "${ENTRY}" InstallLocation
  ${If} $0 == $INSTDIR ; a copied folder leaves the entries of the real one alone
    Delete "$SMPROGRAMS\Seamargin.lnk"
    Delete "$DESKTOP\Seamargin.lnk"
    ReadRegStr $0 HKCU "${EXTENSION}" ""
    ${If} $0 == "${FILE_TYPE}"
      DeleteRegValue HKCU "${EXTENSION}" ""
      DeleteRegKey /ifempty HKCU "${EXTENSION}"
    ${EndIf}
    DeleteRegKey HKCU "Software\Classes\${FILE_TYPE}"
    DeleteRegKey HKCU "${ENTRY}"
    !insertmacro TellExplorer
  ${EndIf}
SectionEnd
