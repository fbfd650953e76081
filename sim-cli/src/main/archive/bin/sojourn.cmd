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
rem A JVM that cannot start exits 1, which means a disagreement, so the options are tried first.
if not defined JAVA_OPTS goto run
"%java%" -Xlog:disable %JAVA_OPTS% --dry-run -jar "%~dp0..\lib\sojourn.jar" 1>&2 && goto run
echo sojourn: Java cannot start; check JAVA_OPTS 1>&2
exit /b 70

:run
"%java%" -Xlog:disable %JAVA_OPTS% -jar "%~dp0..\lib\sojourn.jar" %*
exit /b %ERRORLEVEL%
