import { conversionFunctions } from '@sparkish/language/functions/families/conversion';
import { compileCast } from '../cast';
import type { ScalarImplementation, ScalarImplementations } from '../implementation';
import { modeOf } from '../kernel';

/** A call that only casts its first argument to the call's type. */
export const castOfFirst: ScalarImplementation = (call, context) => {
  const { args, type, nullable, span } = call;
  const mode = modeOf(call);
  return compileCast(
    { kind: 'cast', child: args[0], type, nullable, mode, origin: 'written', span },
    context,
  );
};

export const conversionImplementations: ScalarImplementations = Object.fromEntries(
  conversionFunctions.map(({ name }) => [name, castOfFirst]),
);
