namespace FastTsallis;

/// <summary>Watches a solve. To stop one, cancel its token.</summary>
public interface IIterationObserver
{
    /// <summary>Called for the starting point and after each step. It must not call the solver.</summary>
    void OnIteration(in IterationInfo info);
}
