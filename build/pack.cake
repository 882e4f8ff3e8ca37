Task("Pack")
    .Description("Leaves the library package FastTsallis and the tool package FastTsallis.Cli in artifacts/packages.")
    .Does(() =>
    {
        CleanDirectory("artifacts/packages");
        Run("dotnet", "pack", "src/Core", "-p:LibraryPackage=true", "--artifacts-path", "artifacts/build/library",
            "--output", "artifacts/packages");
        Run("dotnet", "pack", "src/Cli", "--artifacts-path", "artifacts/build/tool", "--output", "artifacts/packages");
    });
