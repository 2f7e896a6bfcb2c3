; Installs for one user, with no administrator. bundle.py defines BUNDLE, VERSION and OUTPUT.

Unicode true
ManifestDPIAware true
RequestExecutionLevel user
SetCompressor zlib ; Larger than LZMA, but much quicker to unpack on an old laptop.

!include MUI2.nsh
!include LogicLib.nsh

!define NAME "Joe Desktop"
!define KIND "JoeDesktop.Workshop"
!define CLASSES "Software\Classes"
!define UNINSTALL "Software\Microsoft\Windows\CurrentVersion\Uninstall\JoeDesktop"
!define MUI_ICON "..\..\resources\icons\joe-desktop.ico"
!define MUI_UNICON "${MUI_ICON}"
!define MUI_FINISHPAGE_RUN "$INSTDIR\joe-desktop.exe"
!define MUI_WELCOMEPAGE_TEXT "This installs ${NAME} ${VERSION} for you alone. \
    It needs no administrator and no network."

Name "${NAME}"
OutFile "${OUTPUT}"
InstallDir "$LOCALAPPDATA\Programs\${NAME}"

!insertmacro MUI_PAGE_WELCOME
!insertmacro MUI_PAGE_INSTFILES
!insertmacro MUI_PAGE_FINISH
!insertmacro MUI_UNPAGE_CONFIRM
!insertmacro MUI_UNPAGE_INSTFILES
!insertmacro MUI_LANGUAGE English

; A program that is running cannot be opened for writing.
!macro NoteIfRunning PROGRAM
    ${If} ${FileExists} "$INSTDIR\${PROGRAM}.exe"
        ClearErrors
        FileOpen $1 "$INSTDIR\${PROGRAM}.exe" a
        ${If} ${Errors}
            StrCpy $0 "running"
        ${Else}
            FileClose $1
        ${EndIf}
    ${EndIf}
!macroend

; Nothing goes until all three programs are closed, so that Cancel leaves them whole.
; Only what was installed goes: someone may have saved a workshop in the folder.
!macro RemoveProgram
    ${Do}
        StrCpy $0 "closed"
        !insertmacro NoteIfRunning joe-desktop
        !insertmacro NoteIfRunning joe-model
        !insertmacro NoteIfRunning rpa-engine
        ${If} $0 == "closed"
            ${Break}
        ${EndIf}
        ${If} ${Cmd} `MessageBox MB_RETRYCANCEL "Close ${NAME} first." /SD IDCANCEL IDCANCEL`
            Abort "Nothing was changed."
        ${EndIf}
    ${Loop}
    Delete "$INSTDIR\joe-desktop.exe"
    Delete "$INSTDIR\joe-model.exe"
    Delete "$INSTDIR\rpa-engine.exe"
    RMDir /r "$INSTDIR\_internal"
    RMDir /r "$INSTDIR\licences"
    RMDir /r "$INSTDIR\manual"
!macroend

!macro AnnounceFileTypes
    System::Call "shell32::SHChangeNotify(i 0x08000000, i 0, p 0, p 0)"
!macroend

Section
    ${If} ${FileExists} "$INSTDIR\uninstall.exe"
        !insertmacro RemoveProgram
    ${EndIf}
    SetOutPath "$INSTDIR"
    File /r "${BUNDLE}\*"
    WriteUninstaller "$INSTDIR\uninstall.exe"
    CreateShortcut "$SMPROGRAMS\${NAME}.lnk" "$INSTDIR\joe-desktop.exe"

    WriteRegStr HKCU "${CLASSES}\.joe" "" "${KIND}"
    WriteRegStr HKCU "${CLASSES}\${KIND}" "" "${NAME} workshop"
    WriteRegStr HKCU "${CLASSES}\${KIND}\DefaultIcon" "" "$INSTDIR\joe-desktop.exe,0"
    WriteRegStr HKCU "${CLASSES}\${KIND}\shell\open\command" "" '"$INSTDIR\joe-desktop.exe" "%1"'
    !insertmacro AnnounceFileTypes

    WriteRegStr HKCU "${UNINSTALL}" DisplayName "${NAME}"
    WriteRegStr HKCU "${UNINSTALL}" DisplayVersion "${VERSION}"
    WriteRegStr HKCU "${UNINSTALL}" DisplayIcon "$INSTDIR\joe-desktop.exe"
    WriteRegStr HKCU "${UNINSTALL}" UninstallString '"$INSTDIR\uninstall.exe"'
    WriteRegDWORD HKCU "${UNINSTALL}" NoModify 1
    WriteRegDWORD HKCU "${UNINSTALL}" NoRepair 1
SectionEnd

; Preferences and autosaved work stay.
Section Uninstall
    !insertmacro RemoveProgram
    Delete "$INSTDIR\uninstall.exe"
    RMDir "$INSTDIR"
    Delete "$SMPROGRAMS\${NAME}.lnk"

    ReadRegStr $0 HKCU "${CLASSES}\.joe" ""
    ${If} $0 == "${KIND}"
        DeleteRegKey HKCU "${CLASSES}\.joe"
    ${EndIf}
    DeleteRegKey HKCU "${CLASSES}\${KIND}"
    DeleteRegKey HKCU "${UNINSTALL}"
    !insertmacro AnnounceFileTypes
SectionEnd
