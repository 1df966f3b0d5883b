function [opening, parameter] = exact(opening, line, offer)
% Reads the numbers of a session's first message again, since jsondecode alters last digits.
% Gives the parameters as PlatEMO takes them: by position, and empty where one is not set.
    [first, last] = regexp(line, '"params":\{("(\\.|[^"\\])*"|[^}"])*\}', 'once');
    params = line(first:last);
    line(first:last) = [];
    for key = {'lower', 'upper', 'seed'}
        opening.(key{1}) = numbers(line, key{1});
    end
    parameter = cell(1, numel(offer.positions));
    for k = 1:numel(parameter)
        name = offer.positions{k};
        if isfield(opening.params, name) && ischar(opening.params.(name))
            parameter{k} = opening.params.(name);
        else
            parameter{k} = numbers(params, name);
        end
    end
end

function values = numbers(text, key)
    found = regexp(text, ['"' key '":(\[[^\]]*|[^,}]*)'], 'tokens', 'once');
    values = [];
    if ~isempty(found)
        values = sscanf(strrep(strrep(found{1}, '[', ' '), ',', ' '), '%f').';
    end
end
