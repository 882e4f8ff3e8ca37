using FastTsallis;
using FastTsallis.Modeling;

// The largest sum of a correlation matrix's elements is n². The order is large enough for OpenBLAS to be called.
var model = new Model();
var x = model.Psd(150);
model.Add(x.Diagonal() == 1);
model.Maximize(x.Sum());

using var solver =
    model.Compile(new SolverOptions { Backend = RuntimeInfo.IsOpenBlasAvailable ? Backend.OpenBlas : Backend.Auto });
var result = solver.Solve();
Console.WriteLine(FormattableString.Invariant($"{result.Status} {result.PrimalObjective:F1} {result.Backend}"));
