function P = SOLUTION(x, f, g, add)
% PlatEMO's solutions for Octave, which has no arrays of classdef objects.
%
% They are values here and handles there. An id gives each the identity that `==` and the set
% functions compare. Only `add` can change, and such a change is kept by id, for all copies to see.
    persistent made
    if isempty(made)
        made = 0;
    end
    if nargin == 0
        members = struct('id', made + 1, 'dec', [], 'obj', [], 'con', [], 'add', []);
    else
        count = rows(x);
        added = {[]};
        if nargin > 3
            added = num2cell(add(1:count, :), 2).';
        end
        members = struct('id', num2cell(made + (1:count)), 'dec', by_row(x, count), ...
            'obj', by_row(f, count), 'con', by_row(g, count), 'add', added);
    end
    made = made + numel(members);
    P = class(members, 'SOLUTION');
end

function cells = by_row(matrix, count)
    cells = reshape(num2cell(matrix(1:count, :), 2), 1, count);
end
