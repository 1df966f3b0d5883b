function send(fields, varargin)
% Sends a message: its fields as JSON without the braces, then the name and value of each matrix.
    persistent to flushes
    if isempty(to)
        [~, to] = frontbench.pipes();
        flushes = frontbench.is_octave();
    end
    shapes = '';
    values = [];
    for k = 1:2:numel(varargin)
        matrix = varargin{k + 1}.';
        shapes = [shapes sprintf(',["%s",%d,%d]', varargin{k}, size(matrix, 2), size(matrix, 1))];
        values = [values; matrix(:)];
    end
    fwrite(to, sprintf('@frontbench {%s, "arrays": [%s]}\n', fields, shapes(2:end)));
    fwrite(to, values, 'double', 0, 'ieee-le');
    if flushes
        fflush(to);
    end
end
