@echo off
rem Runs Sortie. JAVA_HOME chooses the Java, and JAVA_OPTS adds options such as -Xmx8g.
setlocal
set "JAVA=java"
if defined JAVA_HOME set "JAVA=%JAVA_HOME%\bin\java"
"%JAVA%" -XX:MaxRAMPercentage=70 %JAVA_OPTS% "-Dsortie.home=%~dp0.." -cp "%~dp0..\lib\*" io.sortie.cli.Main %*
exit /b %errorlevel%
