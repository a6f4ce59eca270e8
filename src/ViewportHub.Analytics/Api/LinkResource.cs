using System.ComponentModel;
using System.Text.Json.Serialization;
using ViewportHub.AspNetCore.Sites;

namespace ViewportHub.Analytics.Api;

internal sealed record LinkResource(
    string Id,
    string Name,
    DateTimeOffset Created,
    [property: Description("Given only once, as the link is created. The link is /dashboard/shared/#site=<site>&link=<secret>.")]
    [property: JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    string? Secret = null)
{
    public static LinkResource Of(ReportLink link) => new(link.Id, link.Name, link.Created);
}
