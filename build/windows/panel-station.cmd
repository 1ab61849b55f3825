@echo off
rem The CLI: the app's own executable, run as Node.
setlocal
set ELECTRON_RUN_AS_NODE=1
rem Ending this script sends the station no signal, so it watches for that, and powers down.
set PANEL_STATION_WATCH_PARENT=1
"%~dp0..\Panel Station.exe" "%~dp0..\resources\app.asar\dist\main\cli.cjs" %*
exit /b %errorlevel%
