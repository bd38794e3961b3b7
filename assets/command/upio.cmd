@echo off
rem The variable makes the app's own runtime behave as Node. setlocal keeps it out of the user's shell.
setlocal
set ELECTRON_RUN_AS_NODE=1
"%~dp0..\upio-studio.exe" "%~dp0..\resources\app.asar\out\main\cli.cjs" %*
exit /b %errorlevel%
