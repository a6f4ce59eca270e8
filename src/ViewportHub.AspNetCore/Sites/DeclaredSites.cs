using ViewportHub.Core.Validation;

namespace ViewportHub.AspNetCore.Sites;

/// <summary>The sites that code and configuration declare, by id. <c>default</c> is always among them.</summary>
internal sealed class DeclaredSites
{
    private readonly Dictionary<string, DeclaredSite> _byId = new() { [Site.DefaultId] = new() };

    public IEnumerable<string> Ids => _byId.Keys;

    public DeclaredSite? Find(string id) => _byId.GetValueOrDefault(id);

    public DeclaredSite Declare(string id)
    {
        _byId.TryAdd(id, new());
        return _byId[id];
    }

    public void Validate(ViewportHubOptions options, Faults faults, ViewportHubLimits? limits = null)
    {
        foreach (var (id, site) in _byId)
            site.Validate(id, limits ?? options.Limits, hasCommonSecret: options.TokenSecrets is not [], faults);
    }
}
