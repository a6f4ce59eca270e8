namespace ViewportHub;

/// <summary>Narrows what a handler hears. A list that is left out narrows nothing.</summary>
public sealed record HandlerFilter
{
    /// <summary>Only crossings of these boundaries, or of members of <see cref="Groups"/>.</summary>
    public IReadOnlyCollection<string>? Ids { get; init; }

    /// <summary>Only crossings of these groups' members, or of <see cref="Ids"/>.</summary>
    public IReadOnlyCollection<string>? Groups { get; init; }

    /// <summary>Only pages of these sites.</summary>
    public IReadOnlyCollection<string>? Sites { get; init; }

    /// <summary>Only these window events. If none is a scroll or resize event, pages need not report at the faster pace.</summary>
    public IReadOnlyCollection<WindowEvent>? WindowEvents { get; init; }

    /// <summary>Only crossings of these boundaries.</summary>
    public static HandlerFilter ForIds(params string[] ids) => new() { Ids = ids };

    /// <summary>Only crossings of these groups' members.</summary>
    public static HandlerFilter ForGroups(params string[] groups) => new() { Groups = groups };

    /// <summary>Only these window events.</summary>
    public static HandlerFilter ForWindowEvents(params WindowEvent[] events) => new() { WindowEvents = events };

    internal bool AdmitsSite(string site) => Sites?.Contains(site) ?? true;

    internal bool Admits(WindowEvent windowEvent) => WindowEvents?.Contains(windowEvent) ?? true;

    internal bool Admits(Crossing crossing) =>
        (Ids is null && Groups is null)
            || Ids?.Contains(crossing.Id) == true
            || (crossing.Group is { } group && Groups?.Contains(group) == true);
}
