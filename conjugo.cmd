@echo off
rem Runs Conjugo from the bin\ of an unpacked archive, or from a checkout, which it builds if there is no jar yet.
rem JAVA_HOME chooses the JVM. JAVA_OPTS adds flags, which win over those here.
setlocal

set "java=java"
if not defined JAVA_HOME goto find_java
set "java=%JAVA_HOME:"=%\bin\java.exe"
if exist "%java%" goto find_jar
echo conjugo: JAVA_HOME has no bin\java.exe: point it at Java 17 or later 1>&2
exit /b 2

:find_java
for %%f in (java.exe) do if not "%%~$PATH:f"=="" goto find_jar
echo conjugo: there is no java on the PATH: install Java 17 or later, or set JAVA_HOME 1>&2
exit /b 2

:find_jar
if exist "%~dp0cli\pom.xml" goto checkout
set "jar=%~dp0..\lib\conjugo.jar"
if exist "%jar%" goto run
echo conjugo: lib\conjugo.jar is missing: unpack the whole archive 1>&2
exit /b 2

:checkout
set "jar=%~dp0cli\target\conjugo.jar"
if exist "%jar%" goto run
echo conjugo: building the cli module... 1>&2
call mvn -B -q -Dmaven.test.skip -f "%~dp0pom.xml" -pl cli -am package 1>&2
if exist "%jar%" goto run
echo conjugo: the build failed; it needs JDK 17 or later, and Maven 3.8 or later on the PATH 1>&2
exit /b 2

:run
rem Nearly all of the heap is long-lived arrays, so the young generation is kept small. Two collectors would conflict.
set "collector=-XX:+UseParallelGC -XX:NewRatio=15"
set "given=x %JAVA_OPTS% %JDK_JAVA_OPTIONS% %JAVA_TOOL_OPTIONS% "
set "given=%given:"=%"
if not "%given:GC =%"=="%given%" set "collector="
"%java%" --add-modules jdk.incubator.vector -XX:+DisplayVMOutputToStderr -XX:MaxRAMPercentage=80 %collector% %JAVA_OPTS% -jar "%jar%" %*
exit /b %ERRORLEVEL%
