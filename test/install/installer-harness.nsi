# Calls installer.nsh where electron-builder's script does. That script itself needs plug-ins that must be downloaded.
# Like it, this is compiled twice: with BUILD_UNINSTALLER it only writes the uninstaller.
!define APP_EXECUTABLE_FILENAME "Panel Station.exe"
!macro _isUpdated _a _b _t _f
  ${GetParameters} $R9
  ClearErrors
  ${GetOptions} $R9 "--updated" $R9
  IfErrors `${_f}` `${_t}`
!macroend
!define isUpdated `"" isUpdated ""`

!include "${INSTALLER_NSH}"
!include allowOnlyOneInstallerInstance.nsh

OutFile "${OUT}"
InstallDir "$PROGRAMFILES64\Panel Station"

!ifdef BUILD_UNINSTALLER
  Section
    SetOutPath $INSTDIR
    WriteUninstaller "$INSTDIR\Uninstall Panel Station.exe"
  SectionEnd

  Function un.onInit
    !insertmacro CHECK_APP_RUNNING
  FunctionEnd

  Section Uninstall
    !insertmacro customUnInstall
    SetOutPath $TEMP
    RMDir /r $INSTDIR
  SectionEnd
!else
  Section
    !insertmacro CHECK_APP_RUNNING
    SetOutPath $INSTDIR
    !insertmacro customInstall
  SectionEnd
!endif
