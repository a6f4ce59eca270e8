namespace ViewportHub.Core.Tracking;

/// <summary>Learns of the names that an app's code asks a set for in vain, and of those that pages add to it. It must not wait.</summary>
internal interface INameWatcher
{
    void Missed(NameKind kind, string name);

    void Registered(Boundary own);
}
