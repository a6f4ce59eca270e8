import assert from 'node:assert/strict';
import { test } from 'node:test';
import { runInNewContext } from 'node:vm';
import { findRenamings } from '../build/squeeze/names.js';
import { findReorderings } from '../build/squeeze/order.js';
import { declareAlike, dropArguments } from '../build/squeeze/simplify.js';
import { parse } from '../build/squeeze/syntax.js';

// Each would give another result if a rewrite went too far.
const programs = {
  'an argument that changes later': 'let a=1,f=(b=>()=>b)(a);a=2;f()',
  'an argument that is counted up': 'let a=1,f=(b=>()=>b)(a);a++;f()',
  'an argument that a pattern changes': 'let a=1,f=(b=>()=>b)(a);[a]=[2];f()',
  'an argument that a loop changes': 'let a=1,f=(b=>()=>b)(a);for(a of[2]);f()',
  'a parameter that changes': 'let a=1;(b=>{b=2})(a);a',
  'a spread before an argument': 'let a=1;((b,c)=>c)(...[2,3],a)',
  'a rest parameter': 'let a=1;((b,...c)=>b+c.length)(a,a,a)',
  'a name that would hide the argument': 'let a=1;(b=>{let a=2;return a+10*b})(a)',
  'a function that is called ahead of its place': 'var a=f(1,2);function f(b,...c){return b+c[0]}a',
  'a function with its own this': 'function f(){return this.x}f.call({x:3})',
  'a name that is also a key': 'let a=1,{b}={b:2},c={a};c.a+b',
  'declarations that depend on their order':
    'let a=1,f=()=>++a,b=f(),c=a,d=[],e=f()*10,{x:g,y:h}={x:b,y:e};[b,c,d,g,h]+""',
};

for (const [what, code] of Object.entries(programs)) {
  test(`the build's rewrites keep the meaning of ${what}`, () => {
    const expected = runInNewContext(code);
    assert.equal(runInNewContext(dropArguments(declareAlike(code))), expected);

    let turn = 0;
    const random = () => Math.abs(Math.sin(++turn) * 1e4) % 1;
    const [{ nodes }, source] = [parse(code), Buffer.from(code)];
    const rename = findRenamings(nodes, (position, letter) => source.write(letter, position), random);
    const [reorder, print] = findReorderings(nodes, source, random);
    for (let round = 0; round < 100; round++) {
      rename();
      reorder();
      assert.equal(runInNewContext(`${print()}`), expected, `${print()}`);
    }
  });
}

test('an argument that never changes is dropped', () => {
  assert.match(dropArguments('let a=1;(b=>b+1)(a)'), /^let (v\d+)=1;\(\(\)=>\1\+1\)\(\);$/);
});
