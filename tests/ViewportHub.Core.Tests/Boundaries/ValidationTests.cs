using System.Globalization;
using System.Text.Json;
using ViewportHub.Core.Boundaries;
using ViewportHub.Core.Validation;

namespace ViewportHub.Tests;

public sealed class ValidationTests
{
    private static IEnumerable<string> BadFields(params string[] boundaries)
    {
        var faults = new Faults();
        BoundaryJson.ReadSet(
            JsonElement.Parse($"[{string.Join(',', boundaries.Select(fields => $"{{{fields}}}"))}]".Replace('\'', '"')), faults, most: 10);
        return faults.Select(fault => fault.Field).Order(StringComparer.Ordinal);
    }

    [Theory]
    [InlineData("'metric':'width'", "at")]
    [InlineData("'metric':'Width','at':1", "metric")]
    [InlineData("'metric':'width','at':1,'min':2", "at")]
    [InlineData("'metric':'width','at':'10vw'", "at")]
    [InlineData("'metric':'width','at':'1,5rem'", "at")]
    [InlineData("'metric':'width','min':5,'max':5", "min")]
    [InlineData("'metric':'width','min':'50rem','max':700", "min")]
    [InlineData("'metric':'width','at':1,'inclusion':'[]'", "inclusion")]
    [InlineData("'metric':'width','min':1,'inclusion':'[['", "inclusion")]
    [InlineData("'metric':'width','at':1,'hysteresis':-1,'once':'yes'", "hysteresis once")]
    [InlineData("'metric':'scrollPercent','at':101", "at")]
    [InlineData("'metric':'scrollDepth','at':'5rem'", "at")]
    [InlineData("'metric':'scrollTop','at':1,'element':'#a'", "element")]
    [InlineData("'metric':'overflow','at':2,'element':'#a'", "element")]
    [InlineData("'metric':'inView','at':101", "at element")]
    [InlineData("'metric':'seenFor','at':'1rem'", "at element")]
    [InlineData("'metric':'idleFor','at':'30s'", "at")]
    [InlineData("'metric':'idleFor','at':-1,'element':'#a'", "at element")]
    [InlineData("'metric':'visible'", "is")]
    [InlineData("'metric':'visible','is':'portrait','at':1", "at is")]
    [InlineData("'metric':'width','at':1,'paths':[]", "paths")]
    [InlineData("'metric':'width','at':1,'paths':['/ok','blog','/a?b']", "paths[1] paths[2]")]
    [InlineData("'metric':'width','at':1,'group':'<b>'", "group")]
    [InlineData("'metric':'width','at':1,'data':[[[[[[[[[[[[[[[[[]]]]]]]]]]]]]]]]]", "data")]
    public void Each_fault_is_named_by_its_field(string fields, string expected) =>
        Assert.Equal(expected.Split(' ').Select(field => $"[0].{field}"), BadFields($"'id':'a',{fields}"));

    [Theory]
    [InlineData("'metric':'width','max':500", true)]
    [InlineData("'metric':'width','max':500,'inclusion':'[]'", false)]
    [InlineData("'metric':'width','max':'32rem'", false)]
    [InlineData("'metric':'height','max':500", false)]
    [InlineData("'metric':'width','max':500,'once':true", false)]
    [InlineData("'metric':'width','at':0,'paths':['/shop/*']", true)]
    [InlineData("'metric':'width','at':0,'paths':['/*.html']", false)]
    public void Members_of_a_group_must_not_be_able_to_hold_together(string other, bool isValid) => Assert.Equal(
        isValid ? [] : ["[1].group"],
        BadFields("'id':'a','group':'g','metric':'width','at':500,'paths':['/blog/*']", $"'id':'b','group':'g',{other}"));

    [Fact]
    public void Numbers_mean_the_same_on_a_German_server()
    {
        var culture = CultureInfo.CurrentCulture;
        CultureInfo.CurrentCulture = new("de-DE");
        try
        {
            Assert.Equal("1,5", $"{1.5}");
            Assert.Equal(
                """{"id":"a","metric":"width","min":120.5,"max":"40.5rem"}""",
                JsonSerializer.Serialize(Boundary.Width("a", min: "120.5px", max: "40.5rem")));
            Assert.Equal(120.5, JsonSerializer.Deserialize<Snapshot>("""{"width":1,"height":1,"scrollTop":120.5}""")!.ScrollTop);
        }
        finally
        {
            CultureInfo.CurrentCulture = culture;
        }
    }
}
