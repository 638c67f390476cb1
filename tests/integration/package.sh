#!/usr/bin/env bash
# From a clone of the last commit: the tool and the libraries by way of a local feed, and a publish on a machine that has
# no C linker. Each must give what DEID gives: package.sh DEID
set -euo pipefail
source "$(dirname "$0")/common.bash"
deid=$(realpath "$1")
install_packages git unzip
cd "$work"

# quietly COMMAND...: its output is shown only if it fails, and stays in said.log.
quietly() { "$@" >said.log 2>&1 || { cat said.log && return 1; }; }
holds() { unzip -Z1 "feed/$1.$version.nupkg" "${@:2}" >/dev/null; }
dependencies() { unzip -p "feed/$1.$version.nupkg" "$1.nuspec" | sed -n 's/.*<dependency id="\([^"]*\)" version="\([^"]*\)".*/\1 \2/p'; }
agrees() { "$@" run samples/notes.csv -o - --site samples/site --quiet | cmp - expected.csv; }

git -c safe.directory='*' clone -q "file://$repository" clone
cp -r clone/samples .
"$deid" run samples/notes.csv -o expected.csv --site samples/site --quiet

# A version of its own, so that no package cache can hold an older build under it.
version=0.0.0-test.$(date +%s)
packages=$(dotnet nuget locals global-packages --list | sed 's/^[^ ]* //')
stop_servers() { rm -rf "$packages"/deid.{cli,matching,pipeline}/"$version"; }

expect "dotnet pack" quietly dotnet pack clone/Deid.sln -o feed -p:Version="$version" -p:RunAnalyzers=false
expect "there are three packages" test "$(ls feed | sed "s/.$version.nupkg//" | xargs)" = "Deid.Cli Deid.Matching Deid.Pipeline"
for package in Deid.Cli Deid.Matching Deid.Pipeline; do
  expect "$package has its readme and notices" holds $package README.md LICENSE THIRD-PARTY-NOTICES.md
  expect "$package leaves the list compiler out" test "$(unzip -Z1 feed/$package.*.nupkg | grep -c ListCompiler)" = 0
done
for package in Deid.Matching Deid.Pipeline; do
  expect "$package has its XML docs" holds $package lib/net10.0/$package.xml
done
expect "Deid.Matching depends on nothing" test -z "$(dependencies Deid.Matching)"
expect "Deid.Pipeline needs its own release of Deid.Matching" test "$(dependencies Deid.Pipeline | grep Deid)" = "Deid.Matching [$version]"

mkdir linkerless
ln -s "$(realpath "$(command -v dotnet)")" /bin/sh linkerless
expect "a publish with no linker" quietly env PATH="$work/linkerless" dotnet publish clone/src/Deid.Cli -c Release -o fallback -p:RunAnalyzers=false
expect "it says what it did" grep -q "No C linker.*ReadyToRun" said.log
expect "it gives the same files" test "$(ls fallback)" = "$(ls "$(dirname "$deid")")"
rm -rf clone
expect "it gives the same output, with no .NET" agrees env -i fallback/deid

expect "the tool installs" quietly dotnet tool install Deid.Cli --version "$version" --source "$work/feed" --tool-path tools
DOTNET_ROOT=$(dirname "$(realpath "$(command -v dotnet)")")
expect "the tool gives the same output" agrees env DOTNET_ROOT="$DOTNET_ROOT" tools/deid

mkdir consumer
cat >consumer/consumer.csproj <<END
<Project Sdk="Microsoft.NET.Sdk">
  <PropertyGroup>
    <OutputType>Exe</OutputType>
    <TargetFramework>net10.0</TargetFramework>
    <ImplicitUsings>enable</ImplicitUsings>
    <TreatWarningsAsErrors>true</TreatWarningsAsErrors>
    <NuGetAudit>false</NuGetAudit>
    <RestoreAdditionalProjectSources>$work/feed</RestoreAdditionalProjectSources>
  </PropertyGroup>
  <ItemGroup>
    <PackageReference Include="Deid.Matching" Version="$version" />
    <PackageReference Include="Deid.Pipeline" Version="$version" />
  </ItemGroup>
</Project>
END
cat >consumer/Program.cs <<'END'
using System.IO.Compression;
using Deid;

// A host that has used gzip already, which fixes how .NET treats a truncated one.
new GZipStream(File.OpenRead("notes.csv.gz"), CompressionMode.Decompress).CopyTo(Stream.Null);
Console.Error.WriteLine(new PhiFinder().Find("😀 Dr. Okoro")[0]);
try
{
    await new Scrubber(new() { SiteFolders = ["samples/site"] }).ScrubAsync(File.OpenRead(args[0]), Console.OpenStandardOutput());
    return 0;
}
catch (DeidException error)
{
    Console.Error.WriteLine(error.Message);
    return 1;
}
END
expect "a program builds against the libraries" quietly dotnet build consumer -o program
gzip <samples/notes.csv >notes.csv.gz
head -c -9 notes.csv.gz >cut.csv.gz
dotnet program/consumer.dll notes.csv.gz >library.csv 2>found.txt
expect "Deid.Pipeline gives the same output" cmp library.csv expected.csv
expect "Deid.Matching finds a name" grep -q "Start = 7, End = 12, Type = Name" found.txt
expect "a truncated gzip is refused there too" refuses "is truncated" dotnet program/consumer.dll cut.csv.gz
