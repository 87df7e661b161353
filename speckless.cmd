@echo off
rem Runs Speckless from this checkout, building it first if the source is newer than the jar.
rem SPECKLESS_OPTS holds options for Java, such as -Xmx8g.
setlocal DisableDelayedExpansion
set "SPECKLESS_HOME=%~dp0"
set "JAR=%SPECKLESS_HOME%target\Speckless_.jar"
set "JAVA=java"
if defined JAVA_HOME set "JAVA=%JAVA_HOME%\bin\java"
rem JAVA_HOME is often set with quotes of its own.
set "JAVA=%JAVA:"=%"

if not exist "%JAR%" goto build
if not exist "%SPECKLESS_HOME%target\lib" goto build
rem Every path is literal, since PowerShell takes brackets for wildcards, those of the current folder too.
powershell -NoProfile -Command "$root = $env:SPECKLESS_HOME; $built = (Get-Item -LiteralPath $env:JAR).LastWriteTime; $source = @(Get-ChildItem -LiteralPath ($root + 'src\main'), ($root + 'macros') -Recurse) + @(Get-Item -LiteralPath ($root + 'pom.xml'), ($root + 'plugins.config')); if ($source | Where-Object { $_.LastWriteTime -gt $built }) { exit 1 }" <nul
if not errorlevel 1 goto run

:build
echo Building Speckless... 1>&2
pushd "%SPECKLESS_HOME%"
call mvn -B -q -Dmaven.test.skip -Dassembly.skipAssembly -Dexec.skip package 1>&2
set "STATUS=%ERRORLEVEL%"
popd
if not "%STATUS%"=="0" (
  echo speckless: The build failed; it needs a JDK, version 17 or newer, and Maven. 1>&2
  exit /b 1
)

:run
"%JAVA%" "@%SPECKLESS_HOME%config\java.options" "-XX:CompileCommandFile=%SPECKLESS_HOME%config\compiler.txt" %SPECKLESS_OPTS% -cp "%JAR%;%SPECKLESS_HOME%target\lib\*" org.speckless.cli.Main %*
exit /b %ERRORLEVEL%
