using FastTsallis.Formats;

namespace FastTsallis;

/// <summary>The Conic Benchmark Format, with its linear, second-order and semidefinite cones.</summary>
public static class CbfFormat
{
    /// <summary>Reads a file, plain or gzipped, as the problem that it states.</summary>
    /// <remarks>
    /// X has a block for each cone of VAR and each matrix of PSDVAR, and then a slack for each inequality cone of CON and each
    /// matrix of PSDCON. A file of matrix inequalities is far smaller as its dual, which
    /// <see cref="ProblemFile.Load(string, ICollection{string}, CancellationToken)"/> chooses when it helps.
    /// </remarks>
    /// <param name="path">The file.</param>
    /// <param name="warnings">Receives a sentence for each thing that was ignored, such as a second problem.</param>
    /// <param name="cancellationToken">Stops the reading with an <see cref="OperationCanceledException"/>.</param>
    /// <exception cref="MalformedFileException">The file is broken, or has integers or another kind of cone.</exception>
    /// <exception cref="ProblemTooLargeException">The file, or the cones that it declares, cannot fit in memory.</exception>
    public static SdpProblem Read(
        string path, ICollection<string>? warnings = null, CancellationToken cancellationToken = default)
    {
        using var stream = InputText.Open(path);
        return Read(stream, warnings, cancellationToken);
    }

    /// <inheritdoc cref="Read(string, ICollection{string}, CancellationToken)"/>
    /// <param name="stream">Read to its end and left open.</param>
    /// <param name="warnings">Receives a sentence for each thing that was ignored, such as a second problem.</param>
    /// <param name="cancellationToken">Stops the reading with an <see cref="OperationCanceledException"/>.</param>
    public static SdpProblem Read(
        Stream stream, ICollection<string>? warnings = null, CancellationToken cancellationToken = default) =>
        new StandardForm(CbfReader.Read(InputText.Load(stream, cancellationToken), warnings, cancellationToken)).Problem;

    /// <summary>Writes a file whose numbers read back exactly. An older file survives a failure.</summary>
    /// <remarks>
    /// The format lists vectors and matrices apart, so the vector blocks read back first. It has no complex numbers, so a
    /// Hermitian block becomes a real one of twice its order, with the same optimum.
    /// </remarks>
    public static void Write(SdpProblem problem, string path) => OutputFile.Write(path, stream => Write(problem, stream));

    /// <summary>Writes a file to a stream, which is left open.</summary>
    /// <inheritdoc cref="Write(SdpProblem, string)"/>
    public static void Write(SdpProblem problem, Stream stream)
    {
        ArgumentNullException.ThrowIfNull(problem);
        ArgumentNullException.ThrowIfNull(stream);
        if (Array.Exists(problem.Blocks.ToArray(), block => block.Kind == BlockKind.HermitianPsd))
        {
            problem = ConeLowering.Lower(problem, kind => kind == BlockKind.HermitianPsd, absorbsConstant: false);
        }

        new CbfWriter(problem, stream).Write();
    }
}
