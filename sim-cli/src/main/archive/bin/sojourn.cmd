@echo off
rem Starts Sojourn. JAVA_HOME chooses the JDK, and JAVA_OPTS adds options for it.
setlocal
set "java=java"
if defined JAVA_HOME set "java=%JAVA_HOME:"=%\bin\java.exe"
if exist "%java%" goto found
where /q java && if not defined JAVA_HOME goto found
echo sojourn: Java 17 or later is needed; put java on the PATH, or set JAVA_HOME to its folder 1>&2
exit /b 70

:found
"%java%" -Xlog:disable %JAVA_OPTS% -jar "%~dp0..\lib\sojourn.jar" %*
exit /b %ERRORLEVEL%
