using ViewportHub.Core.Tracking;
using ViewportHub.Core.Validation;

namespace ViewportHub.Components.WebAssembly;

/// <summary>Tells the browser's console once of each name that the site does not have.</summary>
internal sealed partial class NameWarnings(ILogger logger) : INameWatcher
{
    private const int MaxWarnings = 100;

    private readonly HashSet<string> _warned = [];

    public void Missed(NameKind kind, string name)
    {
        if (_warned.Count < MaxWarnings && _warned.Add(name))
            LogUnknown(Faults.Echo(name));
    }

    public void Registered(Boundary own)
    {
    }

    [LoggerMessage(LogLevel.Warning, "A component asks about {Name}, but the site has no such boundary, group or member of a group")]
    private partial void LogUnknown(string name);
}
