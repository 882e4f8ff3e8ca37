namespace FastTsallis;

internal static class Tune
{
    public static readonly double I = Get("TI", 0.9), J = Get("TJ", 0), K = Get("TK", 0), L = Get("TL", 0.9), M = Get("TM", 0.99), N = Get("TN", 1), O = Get("TO", 2), R = Get("TR", 0), W = Get("TW", 1), S = Get("TS", 6), A = Get("TA", 1), B = Get("TB", 10), C = Get("TC", 30), D = Get("TD", 0), E = Get("TE", 0), F = Get("TF", 0), G = Get("TG", 0), H = Get("TH", 0);

    public static double Get(string name, double fallback) =>
        Environment.GetEnvironmentVariable(name) is { } text ? double.Parse(text, System.Globalization.CultureInfo.InvariantCulture) : fallback;
}
