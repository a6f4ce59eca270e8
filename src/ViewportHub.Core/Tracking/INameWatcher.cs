namespace ViewportHub.Core.Tracking;

/// <summary>
/// Is told of each unknown name that an app's code asks for, and of each boundary that a page registers. It must not block.
/// </summary>
internal interface INameWatcher
{
    void Missed(NameKind kind, string name);

    void Registered(Boundary own);
}
