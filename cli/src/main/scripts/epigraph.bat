@echo off
rem Starts Epigraph. EPIGRAPH_OPTS adds options for Java, such as -Xmx16g.
setlocal
set "JAVA=java"
if defined JAVA_HOME set "JAVA=%JAVA_HOME%\bin\java.exe"
"%JAVA%" "@%~dp0..\lib\java.options" %EPIGRAPH_OPTS% -cp "%~dp0..\lib\epigraph.jar" org.epigraph.cli.Main %*
if errorlevel 9009 echo epigraph: needs Java 17 or later, on the PATH or in JAVA_HOME 1>&2
exit /b %errorlevel%
