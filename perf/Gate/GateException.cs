namespace FastTsallis.Gate;

/// <summary>The comparison could not be made. The message says why.</summary>
internal sealed class GateException(string message) : Exception(message);
