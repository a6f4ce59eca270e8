namespace ViewportHub.AspNetCore.Guards;

/// <summary>A guarded route's metadata: who decides, and what access it takes.</summary>
internal sealed record AccessRequirement(Guard Guard, Access Needed)
{
    public RequestDelegate Before(RequestDelegate next) => http =>
    {
        var verdict = Guard.Judge(http);
        return verdict.Access >= Needed ? next(http) : (verdict.Refusal ?? Guard.Forbidden).ExecuteAsync(http);
    };
}
