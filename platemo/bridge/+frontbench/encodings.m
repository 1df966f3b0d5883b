function kinds = encodings()
% The protocol's kinds of variable, in the order of PlatEMO's codes.
    kinds = {'real', 'integer', 'categorical', 'binary', 'permutation'};
end
