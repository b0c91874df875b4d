@echo off
rem Runs Sortie from a checkout, building it first when the sources are newer than the build.
setlocal
set "SORTIE_ROOT=%~dp0."
set "BUILD=%~dp0target\launcher"

if not exist "%BUILD%\built" goto build
powershell -NoProfile -Command ^
  "Set-Location -LiteralPath $env:SORTIE_ROOT; $built = (Get-Item target\launcher\built).LastWriteTime;" ^
  "exit [int](@(@(Get-Item pom.xml) + @(Get-ChildItem src\main, resources -Recurse) | Where-Object LastWriteTime -gt $built).Count -gt 0)"
if not errorlevel 1 goto run

:build
echo sortie: building 1>&2
if exist "%BUILD%" rmdir /s /q "%BUILD%"
pushd "%SORTIE_ROOT%"
call mvnw.cmd --batch-mode --quiet -Dlauncher package 1>&2
set "STATUS=%errorlevel%"
popd
if not "%STATUS%"=="0" exit /b 70
type nul > "%BUILD%\built"

:run
set "JAVA=java"
if defined JAVA_HOME set "JAVA=%JAVA_HOME%\bin\java"
"%JAVA%" -XX:MaxRAMPercentage=70 %JAVA_OPTS% "-Dsortie.home=%SORTIE_ROOT%" -cp "%BUILD%\lib\*" io.sortie.cli.Main %*
exit /b %errorlevel%
