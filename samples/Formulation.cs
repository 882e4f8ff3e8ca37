using FastTsallis.Modeling;

namespace FastTsallis.Samples;

/// <summary>A sample's model, with the parameter that holds its data and the variable that it is solved for.</summary>
internal sealed record Formulation(Model Model, Parameter Data, Variable Answer);
