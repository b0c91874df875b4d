@echo off
rem Runs Maven 3.8 or later from the PATH, or else the version pinned in .mvn\maven.properties.
setlocal

call mvn --batch-mode --version 2>nul | findstr /r /c:"Apache Maven 3\.[89]" /c:"Apache Maven 3\.[1-9][0-9]" /c:"Apache Maven [4-9]" >nul
if errorlevel 1 goto pinned
call mvn %*
exit /b %errorlevel%

:pinned
for /f "usebackq tokens=1,2 delims==" %%a in ("%~dp0.mvn\maven.properties") do (
  if "%%a"=="version" set "PINNED_VERSION=%%b"
  if "%%a"=="zip.sha512" set "PINNED_SUM=%%b"
)
set "MAVEN_CACHE=%LOCALAPPDATA%\sortie"
set "PINNED_MVN=%MAVEN_CACHE%\apache-maven-%PINNED_VERSION%\bin\mvn.cmd"
if exist "%PINNED_MVN%" goto run

echo mvnw: downloading Maven %PINNED_VERSION% 1>&2
powershell -NoProfile -Command ^
  "$ErrorActionPreference = 'Stop'; $v = $env:PINNED_VERSION; $zip = Join-Path $env:TEMP ('maven-' + [guid]::NewGuid() + '.zip');" ^
  "Invoke-WebRequest ('https://archive.apache.org/dist/maven/maven-3/' + $v + '/binaries/apache-maven-' + $v + '-bin.zip') -OutFile $zip;" ^
  "if ((Get-FileHash $zip -Algorithm SHA512).Hash -ne $env:PINNED_SUM) { throw 'the download does not match its pinned SHA-512' };" ^
  "Expand-Archive $zip $env:MAVEN_CACHE -Force; Remove-Item $zip"
if errorlevel 1 exit /b 2

:run
call "%PINNED_MVN%" %*
exit /b %errorlevel%
