namespace ViewportHub;

/// <summary>The pages that are connected to this process now. Take it from the app's services.</summary>
public sealed class LivePages
{
    private readonly PageRegistry _registry;

    internal LivePages(PageRegistry registry) => _registry = registry;

    /// <summary>The pages of one site or, with none given, of all. They come in no particular order.</summary>
    public IReadOnlyList<ConnectedPage> List(string? site = null) => [.. _registry.Present.Where(page => site is null || page.Site == site)];

    /// <summary>The page with this id, or null if it is not connected.</summary>
    public ConnectedPage? Find(string id) => _registry.Find(id);
}
