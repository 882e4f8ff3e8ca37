using System.CommandLine;
using System.Globalization;

namespace FastTsallis.Cli;

/// <summary>Makes the options and arguments that commands share, with one way to word a bad value.</summary>
internal static class Arguments
{
    public static Argument<string> Problem(string name = "FILE") =>
        new(name) { Description = "A problem file, plain or gzipped, or - for standard input." };

    public static Option<bool> Flag(string name, string description) =>
        new(name) { Description = description, Arity = ArgumentArity.Zero };

    public static Option<bool> Json() => Flag("--json", "Print one JSON object and nothing else.");

    public static Option<string> Path(string name, string placeholder, string description)
    {
        var option = new Option<string>(name) { Description = description, HelpName = placeholder };
        option.Validators.Add(result =>
        {
            if (result.Tokens is [{ Value: "" or ['-', '-', ..] } token])
            {
                result.AddError($"{name} needs a path, not '{token.Value}'.");
            }
        });
        return option;
    }

    public static Option<double?> Number(string name, string placeholder, string description) => Parsed<double>(
        name, placeholder, description, "a number such as 1.5 or 1e-7",
        text => text.Equals("inf", StringComparison.OrdinalIgnoreCase) ? double.PositiveInfinity
            : double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double value) ? value
            : null);

    public static Option<int?> Integer(string name, string placeholder, string description) => Parsed<int>(
        name, placeholder, description, "a whole number",
        text => int.TryParse(text, NumberStyles.Integer, CultureInfo.InvariantCulture, out int value) ? value : null);

    public static Option<T?> Choice<T>(string name, string description, params (string Name, T Value)[] choices)
        where T : struct
    {
        string names = string.Join('|', Array.ConvertAll(choices, choice => choice.Name));
        return Parsed<T>(name, names, description, $"one of {names}", text =>
            Array.FindIndex(choices, choice => choice.Name.Equals(text, StringComparison.OrdinalIgnoreCase)) is >= 0 and int index
                ? choices[index].Value
                : null);
    }

    private static Option<T?> Parsed<T>(
        string name, string placeholder, string description, string expected, Func<string, T?> parse)
        where T : struct => new(name)
        {
            Description = description,
            HelpName = placeholder,
            Arity = ArgumentArity.ExactlyOne,
            CustomParser = result =>
            {
                var value = parse(result.Tokens[0].Value);
                if (value is null)
                {
                    result.AddError($"{name} needs {expected}, not '{result.Tokens[0].Value}'.");
                }

                return value;
            },
        };
}
