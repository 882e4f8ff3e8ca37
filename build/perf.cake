Task("Perf")
    .Description("With --baseline REF, the regression gate against that revision. Otherwise the benchmarks that match --filter.")
    .Does(() =>
    {
        if (!HasArgument("baseline"))
        {
            Run("dotnet", "run", "--project", "perf/FastTsallis.Perf.csproj", "--configuration", Configuration, "--",
                "--filter", Argument("filter", "*"), "--job", Argument("job", "short"),
                "--artifacts", "artifacts/perf/benchmarks", "--buildTimeout", "900");
            return;
        }

        var options = new[] { "baseline", "problems", "tolerance", "out" }
            .Where(name => HasArgument(name))
            .SelectMany(name => Arguments<string>(name).Select(value => $"--{name}={value}"));
        Run("dotnet", ["run", "--project", "perf/Gate", "--configuration", Configuration, "--", .. options]);
    });
