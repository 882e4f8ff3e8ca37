namespace FastTsallis;

internal static class Tune
{
    public static readonly double W = Get("TW", 1), S = Get("TS", 3), A = Get("TA", 1), B = Get("TB", 1), C = Get("TC", 1), D = Get("TD", 0), E = Get("TE", 0), F = Get("TF", 0), G = Get("TG", 0), H = Get("TH", 0);

    public static double Get(string name, double fallback) =>
        Environment.GetEnvironmentVariable(name) is { } text ? double.Parse(text, System.Globalization.CultureInfo.InvariantCulture) : fallback;
}
