using FastTsallis.Formats;

namespace FastTsallis;

/// <summary>The SDPA file format, which means max ⟨F₀,X⟩ subject to ⟨Fᵢ,X⟩ = cᵢ.</summary>
public static class SdpaFormat
{
    /// <summary>Reads a sparse or dense file, plain or gzipped, as a problem to maximise with C = F₀.</summary>
    /// <param name="path">The file.</param>
    /// <param name="warnings">Receives a sentence for each thing that was ignored or assumed, such as an integer section.</param>
    /// <param name="cancellationToken">Stops the reading with an <see cref="OperationCanceledException"/>.</param>
    /// <exception cref="MalformedFileException">The file is broken or ambiguous.</exception>
    /// <exception cref="ProblemTooLargeException">The file, or the blocks that it declares, cannot fit in memory.</exception>
    public static SdpProblem Read(
        string path, ICollection<string>? warnings = null, CancellationToken cancellationToken = default)
    {
        using var stream = InputText.Open(path);
        return SdpaReader.Read(InputText.Load(stream, cancellationToken), path, warnings, cancellationToken);
    }

    /// <inheritdoc cref="Read(string, ICollection{string}, CancellationToken)"/>
    /// <param name="stream">Read to its end and left open.</param>
    /// <param name="warnings">Receives a sentence for each thing that was ignored or assumed, such as an integer section.</param>
    /// <param name="cancellationToken">Stops the reading with an <see cref="OperationCanceledException"/>.</param>
    public static SdpProblem Read(
        Stream stream, ICollection<string>? warnings = null, CancellationToken cancellationToken = default) =>
        SdpaReader.Read(InputText.Load(stream, cancellationToken), path: null, warnings, cancellationToken);

    /// <summary>Writes a sparse file whose numbers read back exactly. An older file survives a failure.</summary>
    /// <remarks>
    /// The format always maximises and has no constant. A minimisation is written with F₀ = −C, so its optimum changes sign,
    /// and a constant is left out. Comments in the file record both.
    /// </remarks>
    /// <exception cref="NotSupportedException">
    /// A block is neither real PSD nor non-negative: see <see cref="Reformulate"/>.
    /// </exception>
    public static void Write(SdpProblem problem, string path) => OutputFile.Write(path, stream => Write(problem, stream));

    /// <summary>Writes a sparse file to a stream, which is left open.</summary>
    /// <inheritdoc cref="Write(SdpProblem, string)"/>
    public static void Write(SdpProblem problem, Stream stream)
    {
        ArgumentNullException.ThrowIfNull(problem);
        ArgumentNullException.ThrowIfNull(stream);
        int[] sizes = Array.ConvertAll(problem.Blocks.ToArray(), SignedSize);
        var output = new OutputText(stream);
        WriteComments(problem, output);
        WriteHeader(problem, sizes, output);
        for (int matrix = 0; matrix <= problem.ConstraintCount; matrix++)
        {
            double sign = matrix == 0 && problem.Sense == ObjectiveSense.Minimize ? -1 : 1;
            foreach (var entry in matrix == 0 ? problem.Objective : problem.GetConstraint(matrix - 1))
            {
                output.Place(matrix, entry.Block, entry.Row, entry.Column);
                output.Shortest(sign * entry.Value);
                output.EndLine();
            }
        }

        output.Flush();
    }

    /// <summary>Restates a problem with the format's cones and no constant. The optimum and the sense stay.</summary>
    /// <param name="problem">A problem with blocks of any kind.</param>
    /// <param name="changes">Receives a sentence for each kind of change.</param>
    public static SdpProblem Reformulate(SdpProblem problem, ICollection<string>? changes = null)
    {
        ArgumentNullException.ThrowIfNull(problem);
        List<string> made =
            [.. problem.Blocks.ToArray().Select(block => ConeLowering.Describe(block.Kind)).OfType<string>().Distinct()];
        if (problem.ObjectiveConstant != 0)
        {
            made.Add("The objective's constant is the cost of a last variable, which a last constraint fixes at 1.");
        }

        made.ForEach(change => changes?.Add(change));
        return made.Count == 0 ? problem : ConeLowering.Lower(problem, _ => true, absorbsConstant: true);
    }

    private static int SignedSize(Block block) => block.Kind switch
    {
        BlockKind.Psd => block.Size,
        BlockKind.Nonnegative => -block.Size,
        _ => throw new NotSupportedException($"The SDPA format has no {block.Kind} blocks, only real PSD and non-negative ones."),
    };

    private static void WriteComments(SdpProblem problem, OutputText output)
    {
        if (problem.Sense == ObjectiveSense.Minimize)
        {
            output.Text("* A minimisation written with F0 = -C: change the sign of this file's optimum.\n"u8);
        }

        if (problem.ObjectiveConstant != 0)
        {
            output.Text("* Left out of the objective, in its original sign: the constant "u8);
            output.Shortest(problem.ObjectiveConstant);
            output.EndLine();
        }
    }

    private static void WriteHeader(SdpProblem problem, int[] sizes, OutputText output)
    {
        output.Integer(problem.ConstraintCount);
        output.EndLine();
        output.Integer(sizes.Length);
        output.EndLine();
        Array.ForEach(sizes, output.Integer);
        output.EndLine();
        foreach (double cost in problem.RightHandSide)
        {
            output.Shortest(cost);
        }

        output.EndLine();
    }
}
