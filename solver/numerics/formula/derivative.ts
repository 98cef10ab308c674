import { call, constant, type Expression, isConstant } from './expression.ts';
import { operation } from './operations.ts';
import { Parser } from './parser.ts';

const OPERAND_NAMES = ['a', 'b', 'c'];

function sum(a: Expression, b: Expression): Expression {
  if (isConstant(a, 0)) return b;
  return isConstant(b, 0) ? a : call('+', a, b);
}

function product(a: Expression, b: Expression): Expression {
  if (isConstant(a, 0) || isConstant(b, 1)) return a;
  return isConstant(a, 1) ? b : call('*', a, b);
}

function substitute(template: Expression, operands: Expression[]): Expression {
  if (template.kind === 'number') return template;
  if (template.kind === 'variable') return operands[OPERAND_NAMES.indexOf(template.name)];
  return call(template.name, ...template.operands.map((part) => substitute(part, operands)));
}

/** The chain rule. Terms that are zero are left out, so that the log in the rule for aᵇ never spoils x². */
export function derivativeOf(expression: Expression, variable: string): Expression {
  if (expression.kind !== 'call')
    return constant(Number(expression.kind === 'variable' && expression.name === variable));
  const { name, operands } = expression;
  const derivatives = operands.map((operand) => derivativeOf(operand, variable));
  if (derivatives.every((slope) => isConstant(slope, 0))) return constant(0);
  // The branch not taken may be infinite, and zero times that is not zero.
  if (name === 'if') return call('if', operands[0], derivatives[1], derivatives[2]);
  const terms = operation(name).partials.map((partial, index) => {
    if (isConstant(derivatives[index], 0)) return derivatives[index];
    return product(substitute(new Parser(partial, OPERAND_NAMES, name).whole(), operands), derivatives[index]);
  });
  return terms.reduce(sum);
}
