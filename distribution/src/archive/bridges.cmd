@echo off
rem Runs the bridges command. BRIDGES_JAVA_HOME picks the Java, and BRIDGES_JAVA_OPTS adds JVM flags.
setlocal EnableExtensions DisableDelayedExpansion
set "jdk="
call :find_root

if not defined BRIDGES_JAVA_HOME goto search
call :try "%BRIDGES_JAVA_HOME:"=%"
if defined jdk goto run
>&2 echo bridges: needs Java 25 or later, and BRIDGES_JAVA_HOME is not one
exit /b 1

:search
if defined JAVA_HOME call :try "%JAVA_HOME:"=%"
for %%J in (java.exe) do if not "%%~$PATH:J"=="" call :try "%%~dp$PATH:J.."
for %%V in (Java "Eclipse Adoptium" Microsoft "Amazon Corretto" Zulu BellSoft) do (
  for /d %%H in ("%ProgramFiles%\%%~V\*") do call :try "%%~H"
)
for /d %%H in ("%USERPROFILE%\.jdks\*") do call :try "%%~H"
if defined jdk goto run
>&2 echo bridges: needs Java 25 or later and found none; install one, or set JAVA_HOME to it
exit /b 1

:run
"%jdk%\bin\java.exe" "@%root%scripts\jvm.options" --add-modules jdk.incubator.vector %BRIDGES_JAVA_OPTS% --class-path "%root%lib\*" dev.spectralbridges.cli.Main %*
exit /b %ERRORLEVEL%

rem Outside a subroutine, cmd gives the wrong folder for a script that was named in quotes.
:find_root
set "root=%~dp0"
exit /b

rem Takes the given folder if none is taken yet and it is the home of Java 25 or later.
:try
if defined jdk exit /b
if not exist "%~1\bin\java.exe" exit /b
if not exist "%~1\release" exit /b
set "version=0"
for /f "usebackq tokens=1,2 delims==" %%A in ("%~1\release") do if "%%A"=="JAVA_VERSION" set "version=%%~B"
for /f "delims=.-+" %%M in ("%version%") do if %%M GEQ 25 set "jdk=%~1"
exit /b
