namespace FastTsallis.Modeling;

/// <summary>What compiling keeps: the problem, the way back from its points, and the block of each constraint.</summary>
internal sealed class CompiledModel
{
    public CompiledModel(Model model, ModelForm form)
    {
        Model = model;
        Objective = model.Objective;
        Parameters = model.Inputs.ToArray();
        var conic = new ConicForm(model);
        var standard = Choose(conic, form);
        Form = standard is PrimalForm ? ModelForm.Primal : ModelForm.Dual;
        Blocks = conic.Cones.Index().ToDictionary(cone => cone.Item.Constraint, cone => cone.Index);
        DeclaredMatrices = FindDeclaredMatrices(model);

        var writer = new ProblemWriter(new Tape(Parameters));
        standard.Write(writer);
        Data = writer.Build(conic.ConvexWeights);
        Data.RequireConvex();
        Answer = Recovery.Record(standard, Data.Problem, Parameters);
    }

    public Model Model { get; }

    public Expression Objective { get; }

    /// <summary>The independent numbers of the parameters, as declared.</summary>
    public double[] Parameters { get; }

    public ModelForm Form { get; }

    public Dictionary<Constraint, int> Blocks { get; }

    /// <summary>The constraints that take the Tsallis barrier in a centre.</summary>
    public List<Constraint> DeclaredMatrices { get; }

    public ProblemData Data { get; }

    public Answer Answer { get; }

    /// <summary>The semidefinite variables; a model with none is about its matrix inequalities, and not their slacks.</summary>
    private static List<Constraint> FindDeclaredMatrices(Model model)
    {
        var inequalities = model.Constraints.Where(constraint => constraint.IsMatrixInequality).ToList();
        var variables = inequalities.FindAll(constraint => constraint.Body is Variable);
        return variables.Count > 0 ? variables : inequalities;
    }

    private StandardForm Choose(ConicForm conic, ModelForm form)
    {
        var primal = form == ModelForm.Dual ? null : new Elimination(conic, Parameters, hasSlacks: true);
        var dual = form == ModelForm.Primal ? null : new Elimination(conic, Parameters, hasSlacks: false);
        return dual is null || primal?.SystemSize < dual.SystemSize ? new PrimalForm(conic, primal!) : new DualForm(conic, dual);
    }
}
