using System.CommandLine;
using static FastTsallis.Cli.Arguments;

namespace FastTsallis.Cli;

/// <summary>A centre as the command line asks for it, in the file's own terms.</summary>
/// <param name="Target">Null if none was given.</param>
/// <param name="Barrier">The barrier of every block.</param>
/// <param name="Block">The block that was named, from 0.</param>
/// <param name="IsSymmetric">Whether the target reads the same in the problem's dual.</param>
internal sealed record CenterRequest(CenterTarget? Target, BlockBarrier Barrier, int? Block, bool IsSymmetric)
{
    /// <summary>The form of the file in which the target means what the user meant.</summary>
    public ProblemFile FormOf(ProblemFile input) => IsSymmetric ? input : input.AsStated();

    public BlockBarrier[] Barriers(ProblemFile input)
    {
        var blocks = input.Problem.Blocks;
        if (Block is { } block && (block >= blocks.Length || blocks[block].Kind == BlockKind.Free))
        {
            throw CommandException.Usage(block >= blocks.Length
                ? $"There is no block {block + 1}: there are {blocks.Length}, counted from 1."
                : $"Block {block + 1} is free, so it has no eigenvalues. Name another with --block.");
        }

        var other = Barrier.Side == BarrierSide.X ? BarrierSide.S : BarrierSide.X;
        return [.. Enumerable.Repeat(input.IsDualized ? Barrier with { Side = other } : Barrier, blocks.Length)];
    }
}

/// <summary>The options that choose a centre. The library checks their ranges.</summary>
internal sealed class CenterFlags
{
    private readonly Option<double?> mu = Number("--mu", "MU", "The centre with this barrier parameter.");
    private readonly Option<double?> gap = Number("--gap", "GAP", "The centre with this duality gap.");
    private readonly Option<double?> loss = Number("--loss", "LOSS", "The centre whose objective is this far from the optimum.");
    private readonly Option<double?> smallest =
        Number("--min-eigenvalue", "VALUE", "The centre at which a block has this smallest eigenvalue.");
    private readonly Option<double?> condition =
        Number("--condition-number", "KAPPA", "The centre at which a block has this condition number.");
    private readonly Option<int?> block = Integer("--block", "K", "The block whose eigenvalues count, from 1.");
    private readonly Option<BarrierSide?> side =
        Choice("--side", "The matrix that a centre's barrier is on. Default x.", ("x", BarrierSide.X), ("s", BarrierSide.S));
    private readonly Option<bool> relative = Flag("--relative-eta", "Scale a centre's eta to each block's mean eigenvalue.");

    public void AddTo(Command command)
    {
        foreach (var option in (ReadOnlySpan<Option>)[mu, gap, loss, smallest, condition, block, side, relative])
        {
            command.Add(option);
        }
    }

    /// <summary>Null if the plain optimum is wanted.</summary>
    public CenterRequest? ReadOptional(ParseResult parsed, TsallisBarrier barrier)
    {
        var request = Read(parsed, barrier);
        if (request.Target is null && (parsed.GetValue(side) is not null || parsed.GetValue(relative)))
        {
            throw CommandException.Usage("--side and --relative-eta describe a centre. Add a target such as --mu or --gap.");
        }

        return request.Block is not null && (parsed.GetValue(smallest) ?? parsed.GetValue(condition)) is null
            ? throw CommandException.Usage("--block goes with --min-eigenvalue or --condition-number.")
            : request.Target is null ? null : request;
    }

    public CenterRequest Read(ParseResult parsed, TsallisBarrier barrier)
    {
        var given = Array.FindAll([mu, gap, loss, smallest, condition], option => parsed.GetValue(option) is not null);
        if (given.Length > 1)
        {
            throw CommandException.Usage($"{given[0].Name} and {given[1].Name} each choose a centre. Give only one.");
        }

        if (parsed.GetValue(block) < 1)
        {
            throw CommandException.Usage($"Blocks are counted from 1, but --block is {parsed.GetValue(block)}.");
        }

        var chosen = given.FirstOrDefault();
        int? index = parsed.GetValue(block) - 1 ?? (chosen == smallest || chosen == condition ? 0 : null);
        CenterTarget? target = chosen is null || parsed.GetValue(chosen) is not { } value ? null
            : chosen == mu ? CenterTarget.Mu(value)
            : chosen == gap ? CenterTarget.Gap(value)
            : chosen == loss ? CenterTarget.ObjectiveLoss(value)
            : chosen == smallest ? CenterTarget.SmallestEigenvalue(index ?? 0, value)
            : CenterTarget.ConditionNumber(index ?? 0, value);
        var each = new BlockBarrier(barrier) { Side = parsed.GetValue(side) ?? default, RelativeEta = parsed.GetValue(relative) };
        return new CenterRequest(target, each, index, IsSymmetric: chosen == mu || chosen == gap);
    }
}
