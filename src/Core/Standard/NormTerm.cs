namespace FastTsallis.Standard;

/// <summary>A range of slots that counts, times a factor, in the Frobenius norm of one of the caller's blocks.</summary>
internal readonly record struct NormTerm(int Block, int SlotStart, int SlotCount, double Factor);
