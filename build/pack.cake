Task("Pack")
    .Description("Leaves the library package FastTsallis and the tool package FastTsallis.Cli in artifacts/packages.")
    .Does(() =>
    {
        CleanDirectory("artifacts/packages");
        Run("dotnet", "pack", "src/Core", "-p:LibraryPackage=true", "--artifacts-path", "artifacts/build/library",
            "--output", "artifacts/packages");
        Run("dotnet", "pack", "src/Cli", "--artifacts-path", "artifacts/build/tool", "--output", "artifacts/packages");
    });

Task("CheckPackages")
    .Description("Tries the packages outside the checkout, and then those built from a clone of the last commit.")
    .IsDependentOn("Pack")
    .Does(() => Run("bash", "build/check-packages.sh"));
